import subprocess
import sys


def test_the_models_load_no_widget_classes():
    program = "import sys, packviz.gui.state.window_state\n"
    program += "print('PySide6.QtWidgets' in sys.modules)"
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    assert result.stdout.strip() == b"False"

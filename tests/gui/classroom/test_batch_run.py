from packviz.gui.classroom.batch_run import BatchRun
from packviz.gui.state.document_model import DocumentModel
from packviz.solver.settings import Settings
from tests.examples import THESIS
from tests.misbehaving_rules import FAILING, starting_sleepers, surviving_sleepers


def test_each_failing_heuristic_is_one_result_and_leaves_no_process(qtbot, tmp_path):
    model = DocumentModel()
    texts = {name: text for name, (text, _) in FAILING.items()}
    texts["parent"] = starting_sleepers(tmp_path / "ids", "return None")
    for name, text in texts.items():
        path = tmp_path / f"{name}.py"
        path.write_text(texts["raises"])
        model.add_plugin(path)
        path.write_text(text)
    batch = BatchRun(model, model)
    batch.start(THESIS, [Settings(name, time_limit=1.5) for name in texts])
    qtbot.waitUntil(lambda: len(batch.results) == len(texts), timeout=60_000)
    results = {result.settings.algorithm: result for result in batch.results}
    for name, (_, reason) in FAILING.items():
        assert results[name].value is None and reason in results[name].error
    assert results["parent"].value == len(THESIS.pieces)
    assert surviving_sleepers(tmp_path / "ids") == []

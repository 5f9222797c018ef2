import sys

from packviz.cli.main import main

sys.exit(main())

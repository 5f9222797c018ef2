import sys

from packviz.cli.entry import main

sys.exit(main())

import sys

from ifcslab.cli import main

sys.exit(main())

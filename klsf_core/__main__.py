import sys

from klsf_core.cli import main

sys.exit(main())

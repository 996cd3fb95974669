"""``python -m fishburn``."""

from fishburn.cli.main import main

main()

#!/usr/bin/env python3
"""The `examplan` command, run from a checkout."""

from timetabling.__main__ import main

if __name__ == "__main__":
    main()

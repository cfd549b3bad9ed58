"""What both problems share: options, time budget, progress, threads and compiling."""

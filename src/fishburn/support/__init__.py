"""What every layer needs and no mathematics: errors, checks, progress, tasks, compilation."""

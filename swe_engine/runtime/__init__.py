"""Options, the budget, running jobs, checkpoints and progress. There is no mathematics here."""

"""One question a module. Each lists its routes, the planner chooses, and ``Knowledge`` keeps the answer."""

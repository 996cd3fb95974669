"""The paper as it is printed: its rules, its formulas, and its claims as checks."""

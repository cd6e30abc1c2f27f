"""de la Mare (1994): from proportions of recruits in surveys to numbers of recruits in a model."""

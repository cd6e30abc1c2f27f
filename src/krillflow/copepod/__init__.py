"""Hu, Petrik and Davis (2007): which moulting rate belongs in a stage model?"""

"""Candy (2021): has krill density in the south-west Atlantic fallen since 1976?"""

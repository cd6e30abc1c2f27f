"""Which analytic choices decide the trend study's answer."""

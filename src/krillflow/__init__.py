"""Rebuild and audit four papers on Antarctic krill and copepod populations."""

"""The review of inter-moult period (IMP) models: can moult counts taken at sea give the IMP?"""

"""The paper's method in NumPy and SciPy, for the probit likelihood.

It is written from the paper's equations and shares nothing with src/, so it serves both as the
benchmark's baseline and as the cross-check of the tests.
"""

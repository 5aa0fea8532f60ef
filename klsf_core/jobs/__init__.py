"""Runs long work in worker processes, so that a page never has to wait for the solver.

A job works in short slices, and a worker gives its jobs one slice each in turn. A page submits a
job to the `Pool`, and reads the job's progress from the `Handle` that it gets back.
"""

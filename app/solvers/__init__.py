"""The algorithms. `app.solvers.solve.solve` is the way in."""

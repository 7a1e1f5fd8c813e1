"""Methods for hybrid flow shops: every job passes the same stages, each of identical machines."""

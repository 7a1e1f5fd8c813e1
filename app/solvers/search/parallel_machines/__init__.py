"""The search for independent machines: jobs of one operation, without ovens or scarce tools."""

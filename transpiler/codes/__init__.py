"""Every diagnostic code, with its explanation: one module per stage."""

"""The emitter, its dispatch, and what every construct needs: values, variables, rows."""

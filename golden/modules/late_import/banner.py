print("*** welcome ***")
FAREWELL = "goodbye"

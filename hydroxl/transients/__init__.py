"""Water hammer in a line, by the method of characteristics."""

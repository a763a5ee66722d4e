"""Shapes: the room in the concrete, nodal zones, struts, plates, and the lines and ends of ties. Nothing is chosen."""

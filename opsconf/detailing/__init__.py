"""What is on the drawing: frozen, checked classes, and the geometry derived from them."""

"""What scenes are made of: concrete, members, forces, steel and stresses."""

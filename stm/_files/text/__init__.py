"""TOML and JSON text, from and to plain data."""

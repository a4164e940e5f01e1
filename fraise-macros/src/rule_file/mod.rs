//! Reads TOML and JSON rule files into the model.

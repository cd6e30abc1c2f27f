"""The krillflow command: one thin module per subcommand."""

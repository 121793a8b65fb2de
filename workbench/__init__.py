"""What a user can ask for: the programs and their verbs, and the tools that work on any deck."""

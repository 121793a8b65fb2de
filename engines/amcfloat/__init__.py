"""The operational readiness float model of AMC Pamphlet 750-6 (1971)."""

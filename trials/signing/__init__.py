"""From draft to approval: who may sign, what a signature checks, and who is told."""

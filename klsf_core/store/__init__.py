"""What the app keeps on disk for its visitors: studies, their own graphs, and finished races."""

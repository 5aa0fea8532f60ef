"""What the kinds of VNS share: the loop, its parts, and their narration."""

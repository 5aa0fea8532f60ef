"""Reports that a student can hand in: one HTML file for a race or a study."""

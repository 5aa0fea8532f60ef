"""The course: lessons that lead a visitor through the pages, part by part."""

"""What races and studies share: contestants, and the tests that compare them."""

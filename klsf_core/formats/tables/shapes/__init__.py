"""Has one reader for each shape of table. Each reader also says how well a table fits it."""

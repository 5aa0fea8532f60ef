"""Studies that judge a folder of plug-ins, with one file or subfolder from each student."""

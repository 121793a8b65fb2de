"""Stock lists: the ASO and RIMAIR rules, and the search for the best one."""

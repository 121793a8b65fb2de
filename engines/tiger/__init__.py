"""TIGER as amended by Sullivan (1984): mission simulation and the ASO and RIMAIR rules."""

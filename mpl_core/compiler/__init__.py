"""The limits and bugs of the CaMPL compiler: right programs that it cannot build."""

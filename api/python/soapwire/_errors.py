"""The package's exceptions and warnings."""


class Error(Exception):
    """Any failure. The message names the cause, and the file and line where there are any."""


class ArgumentError(Error, TypeError, ValueError):
    """A wrong call: an unknown option, or an argument of the wrong type, shape or range."""


class SoapwireWarning(UserWarning):
    """A message about input that was skipped or is doubtful, or about parts that the voxels lack."""


# Tracebacks then show the names that users import, and not that of this private module.
Error.__module__ = ArgumentError.__module__ = SoapwireWarning.__module__ = "soapwire"

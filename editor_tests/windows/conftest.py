"""Now and then Wine cannot start a process, whatever its program. Such a start is tried again."""

import _winapi

ERROR_INTERNAL_ERROR = 1359
TRIES = 4
create_process = _winapi.CreateProcess


def create_process_patiently(*arguments):
    for _ in range(TRIES - 1):
        try:
            return create_process(*arguments)
        except OSError as error:
            if error.winerror != ERROR_INTERNAL_ERROR:
                raise
    return create_process(*arguments)


_winapi.CreateProcess = create_process_patiently

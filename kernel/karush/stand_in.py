"""A kernel that stands in when ours cannot start, and answers every cell with the reason."""

from typing import Any

from ipykernel.kernelapp import IPKernelApp
from ipykernel.kernelbase import Kernel


def serve(connection_file: str, reason: str) -> None:
    lines = [*reason.splitlines(), "Then restart the kernel."]

    class StandIn(Kernel):
        implementation = "karush"
        implementation_version = "0"
        banner = reason
        language_info = {"name": "java", "mimetype": "text/x-java-source"}  # noqa: RUF012

        async def do_execute(self, *arguments: Any, **options: Any) -> dict[str, Any]:
            error = {"ename": "KernelNotStarted", "evalue": lines[0], "traceback": lines}
            self.send_response(self.iopub_socket, "error", error)  # type: ignore[no-untyped-call]
            return {"status": "error", "execution_count": self.execution_count, **error}

    IPKernelApp.launch_instance(argv=["-f", connection_file], kernel_class=StandIn)

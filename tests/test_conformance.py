"""Jupyter's own suite for kernels, with every test switched on that applies."""

from typing import ClassVar

import jupyter_kernel_test


class TestConformance(jupyter_kernel_test.KernelTests):
    kernel_name = "sigmax"
    language_name = "java"
    file_extension = ".jsh"
    code_hello_world = 'System.out.println("hello, world");'
    code_stderr = 'System.err.println("oops");'
    completion_samples: ClassVar = [{"text": "heatm", "matches": {"heatmap"}}]
    complete_code_samples: ClassVar = ["1", "int x = 1;", "void f() {\n}", "%who"]
    incomplete_code_samples: ClassVar = ["for (;;) {", "1 +", 'var s = """\ntext']
    invalid_code_samples: ClassVar = ["int x = 1);"]
    code_generate_error = 'throw new IllegalStateException("no");'
    code_execute_result: ClassVar = [{"code": "6 * 7", "result": "42"}, {"code": '"a" + 1', "result": "a1"}]
    code_display_data: ClassVar = [
        {"code": 'display(html("<b>x</b>"));', "mime": "text/html"},
        {"code": "display(heatmap(identity(2)));", "mime": "image/png"},
    ]
    code_history_pattern = "6?*?7"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "identity"

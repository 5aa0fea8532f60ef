"""Holds each worker's compiling of the later kernels until the file in KLSF_TEST_GATE exists."""

import os
import sys
import time

if "klsf_core.jobs.worker" in sys.orig_argv:
    from klsf_core.runs import warmup

    usual = warmup.compile_kernels

    def held():
        while not os.path.exists(os.environ["KLSF_TEST_GATE"]):
            time.sleep(0.05)
        usual()

    warmup.compile_kernels = held

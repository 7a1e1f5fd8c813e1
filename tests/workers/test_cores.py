from app.workers.cores import available_cores


def test_a_containers_cpu_limit_caps_the_threads(tmp_path):
    quota = tmp_path / "cpu.max"
    unlimited = available_cores(quota)
    quota.write_text("max 100000\n")
    assert available_cores(quota) == unlimited
    quota.write_text("50000 100000\n")
    assert available_cores(quota) == 1

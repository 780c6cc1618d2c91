"""What the programs call in other libraries."""
from harness import BIN, PipelineTest


class Linking(PipelineTest):
    def test_matrix_products_go_to_the_blas(self):
        program = (BIN / "solve-RS").read_bytes()
        for routine in b"cblas_dsyrk", b"cblas_dgemv", b"cblas_dtrsv":
            self.assertTrue(routine in program, routine)

namespace Rfsd.Generators.Stan;

/// <summary>The functions of Stan that we do not have. A call of one is no slip of the keys.</summary>
internal static class Lacking
{
    private static readonly HashSet<string> Names = [.. """
        arg conj get_imag get_real norm polar proj to_complex fft fft2 inv_fft inv_fft2
        complex_schur_decompose complex_schur_decompose_t complex_schur_decompose_u
        eigendecompose eigendecompose_sym eigenvalues eigenvectors generalized_inverse
        qr qr_thin svd svd_U svd_V csr_extract to_vector_array to_row_vector_array
        bessel_first_kind bessel_second_kind inv_inc_beta student_t_qf
        hypergeometric_1F0 hypergeometric_2F1 hypergeometric_3F2 hypergeometric_pFq
        hmm_hidden_state_prob generate_laplace_options wiener_lcdf_unnorm wiener_lccdf_unnorm
        beta_neg_binomial_cdf beta_neg_binomial_lcdf beta_neg_binomial_lccdf
        poisson_binomial_cdf poisson_binomial_lcdf poisson_binomial_lccdf unit_vector_unconstrain
        cholesky_factor_cov_constrain cholesky_factor_cov_jacobian cholesky_factor_cov_unconstrain
        corr_matrix_constrain corr_matrix_jacobian corr_matrix_unconstrain
        cov_matrix_constrain cov_matrix_jacobian cov_matrix_unconstrain
        stochastic_column_constrain stochastic_column_jacobian stochastic_column_unconstrain
        stochastic_row_constrain stochastic_row_jacobian stochastic_row_unconstrain
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)];

    public static bool Contains(string name) => Suffixes.Spellings(name).Any(Names.Contains);
}

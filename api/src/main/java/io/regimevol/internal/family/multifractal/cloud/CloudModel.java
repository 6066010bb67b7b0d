package io.regimevol.internal.family.multifractal.cloud;

import io.regimevol.BadInputException;
import io.regimevol.internal.Vectors;
import java.util.List;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;

/**
 * Any multifractal model in one form: an asset's return is its sigma, times the root of its multipliers' product over
 * the frequencies, times a correlated normal shock (equation 3.1). Immutable.
 */
public final class CloudModel {
    private static final double LEAST_PIVOT = 1e-15;

    final Chains chains;
    final List<Multiplier> multipliers;
    final double[] sigma;
    final double[][] correlation;

    /** The correlation matrix's lower Cholesky factor, and its inverse. */
    final double[][] root;

    final double[][] inverseRoot;

    /** An asset's log deviation over sigma is its intercept plus its slopes times the sums of its chains' values. */
    final double[][] slopes;

    final double[] intercepts;

    /**
     * Puts a model together.
     *
     * @param multipliers one for each asset, then any others that filters are to report
     * @throws BadInputException if the correlations are not positive definite
     */
    public CloudModel(Chains chains, List<Multiplier> multipliers, double[] sigma, double[][] correlation) {
        this.chains = chains;
        this.multipliers = List.copyOf(multipliers);
        this.sigma = sigma;
        this.correlation = correlation;
        int assets = sigma.length;
        try {
            root = new CholeskyDecomposition(MatrixUtils.createRealMatrix(correlation), 0, LEAST_PIVOT)
                    .getL()
                    .getData();
        } catch (MathIllegalArgumentException e) {
            throw new BadInputException(
                    "the correlations rho contradict each other: their matrix is not positive definite", e);
        }
        var lower = MatrixUtils.createRealMatrix(root);
        var inverse = MatrixUtils.createRealIdentityMatrix(assets);
        slopes = new double[assets][];
        intercepts = new double[assets];
        for (int n = 0; n < assets; n++) {
            RealVector column = inverse.getColumnVector(n);
            MatrixUtils.solveLowerTriangularSystem(lower, column);
            inverse.setColumnVector(n, column);
            slopes[n] = Vectors.map(multipliers.get(n).exponents(), a -> a / 2);
            intercepts[n] = -0.5 * chains.frequencies() * multipliers.get(n).logNormaliser(chains);
        }
        inverseRoot = inverse.getData();
        for (double deviation : sigma) {
            if (deviation < 1e-40 || deviation > 1e40) {
                throw new BadInputException("each sigma must be from 1e-40 to 1e40, not " + deviation);
            }
        }
    }

    public int assets() {
        return sigma.length;
    }
}

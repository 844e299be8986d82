package org.vicino.evaluation;

import java.io.PrintWriter;
import org.vicino.api.Mode;
import org.vicino.evaluation.baseline.BaselineCosts;
import org.vicino.evaluation.movement.Population;
import org.vicino.evaluation.movement.Seed;
import org.vicino.evaluation.product.Cast;
import org.vicino.evaluation.product.MeteredSandbox;
import org.vicino.evaluation.product.ProductCosts;
import org.vicino.evaluation.product.ProtocolSample;
import org.vicino.evaluation.quality.Geometry;
import org.vicino.evaluation.quality.Quality;
import org.vicino.evaluation.quality.Rule;
import org.vicino.evaluation.quality.Uncertainty;
import org.vicino.evaluation.report.Report;
import org.vicino.evaluation.result.Results;
import org.vicino.evaluation.result.Setting;
import org.vicino.evaluation.result.Sweep;
import org.vicino.sandbox.ProgressBar;

/** Runs every experiment. The check of the full protocol comes before the costs, so that a failure shows early. */
record Evaluation(Population population, Seed seed, Effort effort, PrintWriter err) {
    Report run() {
        Results results = new Results();
        Sweep quality = population.listsBuddies() ? Sweep.ofListedBuddies() : Sweep.upTo(population.others());
        Sweep costs = Sweep.upTo(Math.min(effort.clients(), population.others()));
        try (MeteredSandbox sandbox = MeteredSandbox.start()) {
            Geometry.measure(
                    sandbox.grid(Setting.DEFAULT.cell()),
                    effort.positions(),
                    seed,
                    results,
                    progress("geometry", Geometry.RATIOS.size()));
            Quality.measure(population, quality, sandbox::grid, results, progress("quality", population.users()));
            Uncertainty.measure(population, quality, sandbox::grid, results);

            Cast cast = new Cast(sandbox, costs.mostBuddies(), progress("keys", costs.mostBuddies() + 1));
            new ProtocolSample(cast, population, seed, Rule::of)
                    .run(
                            effort.sampleCells(),
                            results,
                            progress(
                                    "protocol",
                                    Mode.values().length * effort.sampleCells().size()));

            ProductCosts ours = new ProductCosts(cast, costs, effort.repeats(), results);
            ours.measure(progress("costs", ours.steps()));
            new BaselineCosts(
                            sandbox.commutative(),
                            setting -> sandbox.grid(setting.cell()).sMax(setting.threshold()))
                    .measure(
                            population,
                            costs,
                            effort.repeats(),
                            results,
                            progress(
                                    "baselines",
                                    BaselineCosts.PROTOCOLS.size()
                                            * costs.forCosts().size()));
        }
        return new Report(results, population, seed, quality.defaults(), costs.defaults());
    }

    private Runnable progress(String stage, int steps) {
        return new ProgressBar(err, stage, steps)::step;
    }
}

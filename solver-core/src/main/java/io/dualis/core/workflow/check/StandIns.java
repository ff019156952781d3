package io.dualis.core.workflow.check;

import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Counts the further absences that a valid plan survives by handing jobs, each all the steps of one
 * user, to stand-ins whom no rule can tell from that user.
 *
 * <p>If one job can be held by t + 1 different users while every other job keeps one, whichever job
 * that is, then every set of jobs has t users to spare, and so any t may go.
 */
final class StandIns {
  /** By the user who has the job in the plan, all who could do it. */
  private final Map<Integer, Set<Integer>> able = new LinkedHashMap<>();

  private StandIns(Workflow workflow, int[] plan, BitSet absent, int enough) {
    Map<Integer, List<Integer>> jobs = new LinkedHashMap<>();
    IntStream.range(0, plan.length)
        .forEach(step -> jobs.computeIfAbsent(plan[step], user -> new ArrayList<>()).add(step));
    Set<Integer> unavailable = new HashSet<>(absent.stream().boxed().toList());
    jobs.forEach(
        (user, steps) -> {
          if (steps.stream().allMatch(step -> workflow.doneBy(step) >= 0)) {
            unavailable.add(user);
          }
        });
    jobs.keySet().removeAll(unavailable);
    jobs.forEach(
        (holder, steps) -> {
          List<Rule> rules =
              workflow.rules().stream()
                  .filter(rule -> !rule.type().isUserIndependent())
                  .filter(
                      rule ->
                          rule.steps().stream()
                              .anyMatch(id -> plan[workflow.stepIndex(id)] == holder))
                  .toList();
          Set<Integer> users = new HashSet<>();
          workflow.authorised(steps.get(0)).stream()
              .filter(
                  user -> !unavailable.contains(user) && workflow.capacity(user) >= steps.size())
              .filter(user -> steps.stream().allMatch(step -> workflow.isAuthorised(user, step)))
              .filter(
                  user -> rules.stream().allMatch(rule -> lookAlike(workflow, rule, user, holder)))
              .limit((long) enough + jobs.size()) // More could change no count below enough.
              .forEach(users::add);
          users.add(holder);
          able.put(holder, users);
        });
  }

  /**
   * The count, up to {@code enough}, for a valid plan in which the absent users have only steps
   * that are done.
   */
  static int margin(Workflow workflow, int[] plan, BitSet absent, int enough) {
    if (enough <= 0) {
      return 0;
    }
    StandIns standIns = new StandIns(workflow, plan, absent, enough);
    int least = enough;
    for (Set<Integer> users : standIns.able.values()) {
      least = Math.min(least, users.size() - 1);
    }
    for (Map.Entry<Integer, Set<Integer>> job : standIns.able.entrySet()) {
      if (job.getValue().size() - standIns.able.size() < least) {
        least = standIns.spareUsers(job.getKey(), least);
      }
    }
    return least;
  }

  private static boolean lookAlike(Workflow workflow, Rule rule, int user, int holder) {
    String id = workflow.users().get(user);
    String holderId = workflow.users().get(holder);
    return switch (rule.type()) {
      case RELATION -> user == holder;
      case ONE_TEAM ->
          rule.teams().stream().allMatch(team -> team.contains(id) == team.contains(holderId));
      default ->
          workflow.attribute(rule.attribute()).classOf(user)
              == workflow.attribute(rule.attribute()).classOf(holder);
    };
  }

  /** How many more users the job can be given, up to {@code enough}. */
  private int spareUsers(int job, int enough) {
    Map<Integer, Integer> jobOf = new HashMap<>();
    able.keySet().forEach(holder -> jobOf.put(holder, holder));
    able.getOrDefault(job, Set.of()).forEach(user -> jobOf.putIfAbsent(user, job));
    int spare = jobOf.size() - able.size();
    while (spare < enough && recruit(job, jobOf)) {
      spare++;
    }
    return Math.min(spare, enough);
  }

  /** Gives the job one more user, by a chain of jobs that each take over a user of the next. */
  private boolean recruit(int job, Map<Integer, Integer> jobOf) {
    record Link(int taker, int user) {}
    Map<Integer, Link> links = new HashMap<>();
    Deque<Integer> queue = new ArrayDeque<>(List.of(job));
    while (!queue.isEmpty()) {
      int taker = queue.poll();
      for (int user : able.getOrDefault(taker, Set.of())) {
        Integer giver = jobOf.get(user);
        if (giver == null) {
          for (Link link = new Link(taker, user); link != null; link = links.get(link.taker())) {
            jobOf.put(link.user(), link.taker());
          }
          return true;
        }
        if (giver != job && links.putIfAbsent(giver, new Link(taker, user)) == null) {
          queue.add(giver);
        }
      }
    }
    return false;
  }
}
